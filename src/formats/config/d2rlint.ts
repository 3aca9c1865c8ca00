import { InputError } from "../../errors.js";
import { parseJson } from "../json/parse.js";
import { decodeText } from "../table/encoding.js";
import { ACTIONS, GAME_VERSIONS, type Action, type GameVersion } from "./config.js";

export const D2RLINT_CONFIG_FILE = "config.json";

/** The log formats of d2rlint. Only for JSON does "buffered" change what is written. */
export const LOG_FORMATS = ["tsv", "csv", "json", "tsv-buffered", "csv-buffered", "json-buffered"] as const;
export type LogFormat = (typeof LOG_FORMATS)[number];

export interface Run {
  workspace?: string | undefined;
  fallback?: string | undefined;
  log?: string | undefined;
  /** Files and folders to leave out, by name or path. */
  exclude: string[];
}

/** What d2git takes from d2rlint's config.json. Keys that it does not know are passed over: later builds have more. */
export interface D2rlintConfig extends Run {
  /** The file as it is, for `--save` and `docOptions`. */
  raw: Record<string, unknown>;
  runs: Run[];
  version?: GameVersion | undefined;
  outputFormat?: LogFormat | undefined;
  logAppend?: boolean | undefined;
  color?: boolean | undefined;
  generateDocs?: boolean | undefined;
  rules: Map<string, Action>;
  /** The `idStart` of Json/KeyUsage. */
  lastGameStringId?: number | undefined;
}

/** Without bytes, the defaults. */
export function parseD2rlintConfig(bytes: Uint8Array | undefined, file: string): D2rlintConfig {
  const settings = new Settings(bytes ? parseJson(decodeText(bytes).text, file) : {}, "", file);
  const rules = settings.section("rules");
  const { idStart } = rules.section("Json/KeyUsage").values;
  return {
    ...runOf(settings),
    raw: settings.values,
    runs: settings.list("runs").map((run, index) => runOf(new Settings(run, `runs[${index}].`, file))),
    version: settings.choice("version", GAME_VERSIONS) ?? (settings.flag("legacy") ? "legacy" : undefined),
    outputFormat: settings.choice("outputFormat", LOG_FORMATS),
    logAppend: settings.flag("logAppend"),
    color: settings.values["color"] === "auto" ? undefined : settings.flag("color"),
    generateDocs: settings.flag("generateDocs"),
    lastGameStringId: Number.isInteger(idStart) ? (idStart as number) : undefined,
    rules: new Map(
      Object.keys(rules.values).map((name) => [name, rules.section(name).choice("action", ACTIONS) ?? "warn"]),
    ),
  };
}

function runOf(settings: Settings): Run {
  return {
    workspace: settings.path("workspace"),
    fallback: settings.path("fallback"),
    log: settings.path("log"),
    exclude: settings.list("exclude").map((path) => String(path).replaceAll("\\", "/")),
  };
}

/** One JSON object, whose members are checked as they are asked for. */
class Settings {
  readonly values: Record<string, unknown>;

  constructor(
    values: unknown,
    private readonly prefix: string,
    private readonly file: string,
  ) {
    if (typeof values !== "object" || values === null || Array.isArray(values)) {
      throw new InputError(`${prefix.slice(0, -1) || "the config"} must be a { ... } object`, { file });
    }
    this.values = values as Record<string, unknown>;
  }

  section(name: string): Settings {
    return new Settings(this.values[name] ?? {}, `${this.prefix}${name}.`, this.file);
  }

  list(name: string): unknown[] {
    return [this.values[name] || []].flat();
  }

  path(name: string): string | undefined {
    const value = this.values[name] ?? "";
    if (typeof value !== "string" || /\p{Cc}/u.test(value)) this.fail(name, "a path in quotes, with forward slashes");
    return value.replaceAll("\\", "/") || undefined;
  }

  flag(name: string): boolean | undefined {
    const value = this.choice(name, ["true", "false"]);
    return value && value === "true";
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.values[name];
    if (value === undefined || value === null) return undefined;
    const text = typeof value === "number" ? value.toFixed(1) : String(value);
    return choices.find((choice) => choice === text) ?? this.fail(name, `one of ${choices.join(", ")}`);
  }

  private fail(name: string, wanted: string): never {
    throw new InputError(`${this.prefix}${name} must be ${wanted}`, { file: this.file });
  }
}
