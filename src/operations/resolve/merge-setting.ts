// What all the files of one merge have in common, and how each is merged again from the versions that git keeps.
import { Buffer } from "node:buffer";
import { relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { parseConfig, type Config } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { isGameData } from "../../formats/kind.js";
import { tableNameOf } from "../../formats/paths.js";
import { remember } from "../../game/remember.js";
import { NUMBERED_BY_ENGINE, SAVED_BY_NUMBER } from "../../game/schema/rows.js";
import { subfolderSource, type FileSource } from "../../game/source.js";
import type { Tree } from "../../lint/trees.js";
import type { MergeOptions } from "../../merge/file-merge.js";
import { Merge } from "../../merge/merge.js";
import { eachVersion, otherSide, VERSIONS, type Side, type Version, type Versions } from "../../merge/versions.js";
import { withoutInnerConflicts } from "../../merge/virtual-base.js";
import { isFolder } from "../../platform/disk.js";
import { fallbackFolder } from "../../platform/fallback-folder.js";
import { folderSource } from "../../platform/folder-source.js";
import { baseTreeOf, startOfMerge, type MergeHeads } from "../../platform/git/merge-heads.js";
import { filesChangedByBoth, incomingCommits, type UnmergedFile } from "../../platform/git/merge-state.js";
import { runGit } from "../../platform/git/run.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { revisionSource } from "../../platform/git/sources.js";
import { hasAttribute } from "../../platform/git/staging.js";
import { findConfig } from "../open-workspace.js";
import { Journal } from "./journal.js";
import { stringRegistry } from "./string-registry.js";
import { WorkFile } from "./work-file.js";

/** Changes with any of a file's three versions. */
export const fingerprintOf = ({ path, base, ours, theirs }: UnmergedFile): string =>
  [base, ours, theirs, path].join(" ");

export class MergeSetting {
  readonly config: Config;
  readonly store: BlobStore;
  readonly journal: Journal;
  private readonly start: number | undefined;
  private readonly merges = new Map<string, Merge>();
  private readonly revisions = new Map<Version, string | undefined>();
  private readonly sources = new Map<Version, FileSource | undefined>();
  private readonly folders = new Map<string, FileSource | undefined>();

  constructor(
    readonly root: string,
    readonly gitFolder: string,
    readonly heads: MergeHeads | undefined,
  ) {
    this.config = configOf(root);
    this.start = startOfMerge(gitFolder);
    this.store = new BlobStore(root);
    this.journal = new Journal(gitFolder, heads);
  }

  /** Whether all that was worked out here holds for the merge that is under way now. */
  isStill(root: string, heads: MergeHeads | undefined): boolean {
    const now = [root, heads, configOf(root), startOfMerge(this.gitFolder)];
    return heads !== undefined && isDeepStrictEqual(now, [this.root, this.heads, this.config, this.start]);
  }

  /** The whole repository in one version. */
  sourceOf(version: Version): FileSource | undefined {
    const revision = this.revisionOf(version);
    return revision ? remember(this.sources, version, () => revisionSource(this.store, revision)) : undefined;
  }

  /** A version's files over the game's own. In an upgrade, the result lies over the new patch, like theirs. */
  treeOf(source: FileSource, version: Version | "result"): Tree {
    const { patch } = this.heads ?? {};
    if (patch) return { source, fallback: this.folder(["base", "ours"].includes(version) ? patch.old : patch.new) };
    const { fallback } = this.config;
    if (!fallback) return { source };
    const within = `${relative(this.root, fallback).replaceAll("\\", "/")}/`;
    const isTracked = source.paths.some((path) => path.startsWith(within));
    return { source, fallback: isTracked ? subfolderSource(source, within) : this.folder(fallback) };
  }

  /** Game data, and whatever else the repository's attributes give to d2git. */
  canMerge(path: string): boolean {
    return isGameData(path) || hasAttribute(this.root, path, "merge", "d2git");
  }

  /** None where the base is not known, though there is one. */
  filesChangedByBoth(): UnmergedFile[] {
    if (!this.heads || (this.heads.bases.length > 0 && !this.revisionOf("base"))) return [];
    return filesChangedByBoth(
      this.root,
      eachVersion((version) => this.revisionOf(version)),
    );
  }

  versionsOf(file: UnmergedFile): Versions<Uint8Array> {
    this.store.preload(VERSIONS.flatMap((version) => file[version] ?? []));
    return eachVersion((version) => (file[version] ? this.store.read(file[version], file.path) : Buffer.alloc(0)));
  }

  /** `first` is the side whose new rows keep their numbers. An upgrade settles that by the table. */
  merge(file: UnmergedFile, first: Side = "ours"): Merge {
    const leader = this.heads?.patch ? "by table" : first;
    return remember(this.merges, `${leader} ${fingerprintOf(file)}`, () => this.mergeAnew(file, first));
  }

  private mergeAnew(file: UnmergedFile, first: Side): Merge {
    const { root, config, heads } = this;
    const { path } = file;
    const versions = this.versionsOf(file);
    const order = heads?.patch ? orderInUpgrade(path) : { first };
    const commitsOf = (side: Side): string[] => {
      if (heads) return [heads[side]];
      return side === "ours" ? ["HEAD"] : incomingCommits(root, path, versions.theirs);
    };
    const stringIds = stringRegistry({
      path,
      root,
      commits: () => ({ leading: commitsOf(order.first), incoming: commitsOf(otherSide(order.first)) }),
      into: heads?.ours,
      fallback: heads?.patch?.new ?? config.fallback,
    });
    const base = withoutInnerConflicts(versions.base, path);
    return new Merge({ ...versions, base }, { path, keys: config.keys, stringIds, ...order });
  }

  private revisionOf(version: Version): string | undefined {
    const { root, heads } = this;
    return remember(
      this.revisions,
      version,
      () => heads && (version === "base" ? baseTreeOf(root, heads) : heads[version]),
    );
  }

  private folder(path: string): FileSource | undefined {
    const shownAs = `${relative(this.root, path).replaceAll("\\", "/")}/`;
    return remember(this.folders, path, () => (isFolder(path) ? { ...folderSource(path), shownAs } : undefined));
  }
}

/** d2git.toml may be in conflict itself, and then ours holds. */
function configOf(root: string): Config {
  if (!new WorkFile(root, CONFIG_FILE).hasMarkers) return findConfig(root);
  const config = parseConfig(runGit(["cat-file", "blob", `HEAD:${CONFIG_FILE}`], { cwd: root }));
  return { ...config, fallback: config.fallback && fallbackFolder(root, config.fallback) };
}

/** The mod is ours and the patch theirs. */
function orderInUpgrade(path: string): Pick<MergeOptions, "pinned" | "keepsSwaps"> & { first: Side } {
  const table = tableNameOf(path);
  if (SAVED_BY_NUMBER.includes(table)) return { first: "ours", pinned: "ours" };
  return NUMBERED_BY_ENGINE.includes(table)
    ? { first: "theirs", pinned: "theirs", keepsSwaps: true }
    : { first: "theirs" };
}
