import type { Commit, StoredFile } from "../../diff/story/commits.js";
import { fileNameOf } from "../../formats/paths.js";
import { BlobStore } from "./blobs.js";
import { prefetch, promisorRemote } from "./partial-clone.js";
import { runGit, splitRecords } from "./run.js";

const BATCH_BYTES = 32 * 1024 * 1024;

/**
 * Every commit from `head` back, children before parents, with the file as each has it under any of its names.
 * Asking git for the file's own history would lose the merges that took one side whole.
 */
export function readHistory(root: string, head: string, path: string): Commit[] {
  const commits = listCommits(root, head);
  const paths = new Set([path]);
  const remote = promisorRemote(root);
  for (const name of paths) {
    if (remote) prefetch(root, remote, ["--full-history", "--sparse", head, "--", `:(literal)${name}`]);
    const lacking = commits.filter((commit) => !commit.file);
    findFiles(root, lacking, name).forEach((file, nth) => (lacking[nth]!.file = file));
    for (const earlier of earlierPaths(root, commits, name)) paths.add(earlier);
  }
  return commits;
}

function listCommits(root: string, head: string): Commit[] {
  const options = ["--topo-order", "-z", "--no-show-signature", "--encoding=UTF-8", "--date=short"];
  const output = runGit(["log", ...options, "--format=%H%n%P%n%h%n%aN%n%ad%n%s", head, "--"], { cwd: root });
  const records = splitRecords(output).map((record) => record.split("\n"));
  const commits = records.map(([id = "", , shortId = "", author = "", date = "", subject = ""], index): Commit => ({
    id,
    shortId,
    author,
    date,
    subject,
    index,
    parents: [],
  }));
  const byId = new Map(commits.map((commit) => [commit.id, commit]));
  for (const commit of commits)
    commit.parents = records[commit.index]![1]!.split(" ").flatMap((id) => byId.get(id) ?? []);
  return commits;
}

function findFiles(root: string, commits: readonly Commit[], path: string): (StoredFile | undefined)[] {
  // Git reads one name per line.
  if (commits.length === 0 || path.includes("\n")) return [];
  const input = commits.map(({ id }) => `${id}:${path}\n`).join("");
  const answers = runGit(["cat-file", "--batch-check", "--buffer"], { cwd: root, input }).toString().split("\n");
  return commits.map((_, nth) => {
    const [, blob, size] = /^(\w+) blob (\d+)$/.exec(answers[nth]!) ?? [];
    return blob === undefined ? undefined : { blob, path, size: Number(size) };
  });
}

/** Where the file came from in the commits that first have it at `path`. */
function earlierPaths(root: string, commits: readonly Commit[], path: string): string[] {
  const arrivals = commits.filter(
    ({ file, parents }) => file?.path === path && parents.every((parent) => !parent.file),
  );
  const input = arrivals.flatMap(({ id, parents }) => parents.map((parent) => `${id} ${parent.id}\n`)).join("");
  if (input === "") return [];
  const options = ["--stdin", "--no-commit-id", "-r", "-z", "-M", "--name-status", "--diff-filter=RD"];
  const fields = splitRecords(runGit(["diff-tree", ...options], { cwd: root, input }));
  const [renamed, namesakes]: [string[], string[]] = [[], []];
  // The fields are "R100", old path, new path; or "D", path.
  for (let at = 0; at < fields.length; at += fields[at] === "D" ? 2 : 3) {
    const from = fields[at + 1]!;
    if (fields[at] !== "D" && fields[at + 2] === path) renamed.push(from);
    else if (fileNameOf(from).toLowerCase() === fileNameOf(path).toLowerCase()) namesakes.push(from);
  }
  // Git misses a move that came with a new column, since that changes every line.
  return renamed.length > 0 ? renamed : namesakes.sort((a, b) => a.length - b.length).slice(0, 1);
}

/** Reads a file's versions in batches, and holds one batch at a time. Quick when asked in the order of the commits. */
export class VersionReader {
  private readonly waiting: StoredFile[];
  private batch: BlobStore;

  constructor(
    private readonly root: string,
    commits: readonly Commit[],
  ) {
    this.waiting = [...new Map(commits.flatMap(({ file }) => (file ? [[file.blob, file]] : []))).values()];
    this.batch = new BlobStore(root);
  }

  read({ blob, path }: StoredFile): Uint8Array {
    const { waiting } = this;
    if (blob === waiting[0]?.blob) {
      let room = BATCH_BYTES;
      const count = waiting.findIndex(({ size }, nth) => (room -= size) < 0 && nth > 0);
      this.batch = new BlobStore(this.root);
      this.batch.preload(waiting.splice(0, count < 0 ? waiting.length : count).map((file) => file.blob));
    }
    return this.batch.read(blob, path);
  }
}
