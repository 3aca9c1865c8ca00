import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ModStatus } from "../../operations/window/mod-status.js";
import type { NotesRequest } from "../../operations/window/patch-notes.js";
import { useDraft } from "./drafts.js";
import { counted, Notes, Press, Problem, Working } from "./parts.js";
import { call, useAction, useJob, useLive, type Result } from "./server.js";

const FORMATS = {
  markdown: { label: "Markdown, for Discord and GitHub", extension: "md" },
  bbcode: { label: "BBCode, for Nexus and forums", extension: "txt" },
  html: { label: "A web page", extension: "html" },
};
/** No revision can have these names. */
const [THE_GAME, ON_DISK] = [":game", ":disk"];
const LONGEST_PREVIEW = 100_000;

export function PatchNotes({ mod }: { mod: ModStatus }): JSX.Element {
  return (
    <main class="narrow">
      <NotesMaker root={mod.root} />
      <Site />
    </main>
  );
}

type Option = [value: string, label: string];

function useChoice(root: string, label: string, options: Option[], usual?: string): [string, JSX.Element] {
  const [chosen, choose] = useDraft("notes", root, label);
  const value = options.some(([each]) => each === chosen) ? chosen! : (usual ?? options[0]?.[0] ?? "");
  const field = (
    <label hidden={options.length < 2}>
      <span>{label}</span>
      <select aria-label={label} value={value} onChange={({ currentTarget }) => choose(currentTarget.value)}>
        {options.map(([each, words]) => (
          <option value={each}>{words}</option>
        ))}
      </select>
    </label>
  );
  return [value, field];
}

function NotesMaker({ root }: { root: string }): JSX.Element {
  const { value, error } = useLive(() => call("notesChoices"));
  const versions = value?.versions.map(({ name, label }): Option => [name, label]) ?? [];
  const game: Option[] = value?.hasFallback ? [[THE_GAME, "The game itself"]] : [];
  const [from, fromField] = useChoice(root, "From", [...versions, ...game], value?.usualStart);
  const [to, toField] = useChoice(root, "To", [[ON_DISK, "The files as they are now"], ...versions]);
  const [readers, readersField] = useChoice(root, "For", [
    ["players", "Players: only the game's words"],
    ["modders", "Modders: every cell"],
  ]);
  const forPlayers = readers === "players";
  const formats = Object.entries(FORMATS).filter(([name]) => forPlayers || name !== "bbcode");
  const [format, formatField] = useChoice(
    root,
    "As",
    formats.map(([name, { label }]) => [name, label]),
  );
  const languages = forPlayers ? (value?.languages ?? []) : [];
  const [language, languageField] = useChoice(
    root,
    "Language",
    languages.map((code) => [code, code]),
  );

  const request: NotesRequest = {
    old: from === THE_GAME ? undefined : from,
    new: to === ON_DISK ? undefined : to,
    forPlayers,
    format: format as NotesRequest["format"],
    language: language || undefined,
  };
  const job = useJob<Result<"patchNotes"> & { request: NotesRequest }>();
  const make = (): void => job.start(async (options) => ({ ...(await call("patchNotes", request, options)), request }));
  const isAsChosen = JSON.stringify(job.value?.request) === JSON.stringify(request) && job.step === undefined;
  return (
    <section>
      <h2>Patch notes</h2>
      <Problem text={error} />
      {value?.versions.length === 0 && (
        <p class="quiet">Commit the mod first. Notes say what changed since a commit.</p>
      )}
      <div class="form" hidden={versions.length === 0}>
        {[fromField, toField, readersField, formatField, languageField]}
        <button class={isAsChosen ? "" : "primary"} onClick={make}>
          Write the notes
        </button>
      </div>
      <Working job={job} doing="Writing the notes" />
      {isAsChosen && <Written {...job.value!} />}
    </section>
  );
}

function Written({ text, notices, request }: Result<"patchNotes"> & { request: NotesRequest }): JSX.Element {
  const action = useAction();
  const [isCopied, setCopied] = useState(false);
  function save(): void {
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    const download = `patch-notes.${FORMATS[request.format].extension}`;
    Object.assign(document.createElement("a"), { href, download }).click();
    URL.revokeObjectURL(href);
  }
  const isPage = request.format === "html";
  return (
    <article aria-label="Notes">
      <div class="line">
        <span class="quiet">
          {isPage ? "The page is ready. Save it, and open it from your downloads." : counted(text.length, "character")}
        </span>
        <div class="buttons">
          <Press action={action} does={() => navigator.clipboard.writeText(text).then(() => setCopied(true))}>
            {isCopied ? "Copied" : "Copy"}
          </Press>
          <button onClick={save}>Save as a file</button>
        </div>
      </div>
      <Problem text={action.error} />
      <Notes notes={notices} />
      {!isPage && (
        <pre class="document" tabIndex={0}>
          {text.slice(0, LONGEST_PREVIEW)}
          {text.length > LONGEST_PREVIEW && "\n\n… Copy and Save give all of it."}
        </pre>
      )}
    </article>
  );
}

function Site(): JSX.Element {
  const job = useJob<Result<"writeSite">>();
  const action = useAction();
  const site = job.step === undefined ? job.value : undefined;
  return (
    <section>
      <h2>The reference site</h2>
      <div class="line">
        <p>
          Every item, skill and recipe of the mod, as web pages in its "docs" folder. GitHub Pages can publish them.
        </p>
        <button
          aria-disabled={job.step !== undefined}
          onClick={() => job.start((options) => call("writeSite", {}, options))}
        >
          Write the site
        </button>
      </div>
      <Working job={job} doing="Writing the site" />
      {site && (
        <article>
          <div class="line">
            <span>
              Wrote {site.entryCount.toLocaleString("en")} entries. The first page is {site.home}
            </span>
            <Press action={action} does={() => call("openSite")}>
              Open it
            </Press>
          </div>
          <Problem text={action.error} />
          <Notes notes={site.notices} />
        </article>
      )}
    </section>
  );
}
