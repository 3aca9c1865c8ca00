// What all the files of one merge have in common, and how each is merged again from the versions that git keeps.
import { Buffer } from "node:buffer";
import { isDeepStrictEqual } from "node:util";
import type { Config } from "../../formats/config/config.js";
import { CONFIG_FILE } from "../../formats/config/file-name.js";
import { isGameData } from "../../formats/kind.js";
import { Merge } from "../../merge/merge.js";
import { eachVersion, otherSide, VERSIONS, type Side, type Version, type Versions } from "../../merge/versions.js";
import { withoutInnerConflicts } from "../../merge/virtual-base.js";
import type { FileSource } from "../../mod/files/source.js";
import type { ModTree } from "../../mod/tree.js";
import { BlobStore } from "../../platform/git/blobs.js";
import { conflictStyle } from "../../platform/git/by-line.js";
import { baseTreeOf, startOfMerge, type MergeHeads } from "../../platform/git/merge-heads.js";
import { filesChangedByBoth, incomingCommits, type UnmergedFile } from "../../platform/git/merge-state.js";
import { amendedSource, revisionSource } from "../../platform/git/sources.js";
import { hasAttribute } from "../../platform/git/staging.js";
import { once, remember } from "../../util/remember.js";
import { configIn, findConfig } from "../open/config.js";
import { openMod, type OpenedMod } from "../open/open-mod.js";
import { orderInUpgrade } from "../upgrade/order.js";
import { gameFileFor } from "./game-file.js";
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
  readonly conflictStyle = once(() => conflictStyle(this.root));
  private readonly start: number | undefined;
  private changedByBoth: UnmergedFile[] | undefined;
  private readonly merges = new Map<string, Merge>();
  private readonly revisions = new Map<Version, string | undefined>();
  private readonly sources = new Map<Version, FileSource | undefined>();
  private readonly opened = new Map<string | undefined, OpenedMod>();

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
    if (!revision) return undefined;
    return remember(this.sources, version, () => {
      const source = revisionSource(this.store, revision);
      const uncommitted = version !== "base" && this.heads?.uncommitted?.[version];
      return uncommitted ? amendedSource(this.store, source, new Map(Object.entries(uncommitted))) : source;
    });
  }

  /** The further sides of an octopus. */
  otherSources(): FileSource[] {
    return this.heads?.others?.map((commit) => revisionSource(this.store, commit)) ?? [];
  }

  /** A version's files over the game's own. In an upgrade, the result lies over the new patch, like theirs. */
  treeOf(source: FileSource, version: Version | "result"): ModTree {
    const { root, config, heads } = this;
    const patch = heads?.patch?.[version === "base" || version === "ours" ? "old" : "new"];
    const open = (): OpenedMod => openMod(root, { source, config: { ...config, fallback: patch ?? config.fallback } });
    return remember(this.opened, patch, open).at(source);
  }

  /** Game data, and whatever else the repository's attributes give to d2git's merge by cell. */
  canMerge(path: string): boolean {
    return isGameData(path) || (path !== CONFIG_FILE && hasAttribute(this.root, path, "merge", "d2git"));
  }

  /** None where the base is not known, though there is one. In an octopus, any two sides stand for ours and theirs. */
  filesChangedByBoth(): UnmergedFile[] {
    const { root, heads } = this;
    const base = this.revisionOf("base");
    if (!heads || (heads.bases.length > 0 && !base)) return [];
    const sides = [heads.ours, heads.theirs, ...(heads.others ?? [])];
    return (this.changedByBoth ??= sides.flatMap((ours, nth) =>
      sides.slice(nth + 1).flatMap((theirs) => filesChangedByBoth(root, { base, ours, theirs })),
    ));
  }

  versionsOf(file: UnmergedFile): Versions<Uint8Array> {
    this.store.preload(VERSIONS.flatMap((version) => file[version] ?? []));
    const versions = eachVersion((version) =>
      file[version] ? this.store.read(file[version], file.path) : Buffer.alloc(0),
    );
    // In an upgrade, the fallback is one of the two patches, and base has its file already.
    const copied = file.base || this.heads?.patch ? undefined : gameFileFor(file.path, this.config.fallback);
    return { ...versions, base: copied ?? versions.base };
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
    const order = heads?.patch ? orderInUpgrade(path, heads.patch) : { first };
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
}

/** d2git.toml may be in conflict itself, and then ours holds. */
function configOf(root: string): Config {
  const isInConflict = new WorkFile(root, CONFIG_FILE).hasMarkers;
  return isInConflict ? configIn(revisionSource(new BlobStore(root), "HEAD"), root) : findConfig(root);
}
