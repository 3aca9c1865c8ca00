export interface StoredFile {
  blob: string;
  path: string;
  size: number;
}

export interface Commit {
  id: string;
  shortId: string;
  author: string;
  date: string;
  subject: string;
  /** Its place in the list of commits, where children come before their parents. */
  index: number;
  parents: Commit[];
  /** The file in question, if this commit has it. */
  file?: StoredFile | undefined;
}

/** The latest commit that both descend from. */
export function mergeBase(commits: readonly Commit[], one: Commit, other: Commit): Commit | undefined {
  const [ofOne, ofOther] = [new Set([one]), new Set([other])];
  for (let index = Math.min(one.index, other.index); index < commits.length; index++) {
    const commit = commits[index]!;
    if (ofOne.has(commit) && ofOther.has(commit)) return commit;
    const ancestors = [ofOne, ofOther].find((set) => set.has(commit));
    for (const parent of commit.parents) ancestors?.add(parent);
  }
  return undefined;
}
