// Gathers the disputes that one edit caused, so that a person is asked about the edit and not about its cells.
import { remember } from "../util/remember.js";
import type { Cause, Dispute } from "./dispute.js";

/** One question: a single dispute under its own id, or several of one cause. */
export interface Group<Member extends Dispute = Dispute> {
  id: string;
  cause?: Cause;
  disputes: Member[];
}

/** Two disputes can be alike by chance. */
const FEWEST = 3;

/** The questions of one file, in the order of their first disputes. The cause that explains most goes first. */
export function groupDisputes<Member extends Dispute>(disputes: readonly Member[]): Group<Member>[] {
  const candidates = new Map<string, Required<Group<Member>>>();
  for (const dispute of disputes) {
    for (const cause of dispute.causes ?? []) {
      const id = `group ${cause.before} ${cause.after}`;
      const members = remember(candidates, id, () => ({ id, cause, disputes: [] })).disputes;
      if (members.at(-1) !== dispute) members.push(dispute);
    }
  }
  const ranked = [...candidates.values()].sort(
    (a, b) => Number(a.cause.isLoose ?? 0) - Number(b.cause.isLoose ?? 0) || b.disputes.length - a.disputes.length,
  );
  const groupOf = new Map<Member, Group<Member>>();
  for (const group of ranked) {
    group.disputes = group.disputes.filter((dispute) => !groupOf.has(dispute));
    if (group.disputes.length >= FEWEST) for (const dispute of group.disputes) groupOf.set(dispute, group);
  }
  return [...new Set(disputes.map((dispute) => groupOf.get(dispute) ?? { id: dispute.id, disputes: [dispute] }))];
}
