import { showInBatches } from "../shared/batches.js";
import { fold, searchText, wordsOf } from "../shared/search-text.js";

/** A long page holds its cards packed. */
async function unpack(script: HTMLScriptElement): Promise<void> {
  const packed = new Blob([Uint8Array.from(atob(script.text), (sign) => sign.charCodeAt(0))]);
  script.text = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

function startPatchNotes(): void {
  interface Section {
    element: HTMLElement;
    link: HTMLElement;
    /** Folded, as is all that is searched. */
    heading: string;
    notes: string;
    cards: string[];
    texts?: string[];
  }

  const BATCHES = { first: 20, next: 300 };
  const box = document.querySelector<HTMLInputElement>("#search")!;
  const filters = [...document.querySelectorAll<HTMLButtonElement>("header button")];
  const links = document.querySelectorAll<HTMLElement>("#contents a");
  const sections = [...document.querySelectorAll("section")].map((element, nth): Section => ({
    element,
    link: links[nth]!,
    heading: fold(`${element.querySelector("h2")!.firstChild!.textContent} ${decodeURIComponent(element.id)}`),
    notes: fold(element.querySelector(".file-notes")?.textContent ?? ""),
    cards: element.querySelector("script")!.text.split("\n").filter(Boolean),
  }));
  let status = "";

  function matching(section: Section, words: string[]): string[] {
    const texts = words.length > 0 ? (section.texts ??= section.cards.map(searchText)) : [];
    return section.cards.filter(
      (card, nth) => card.startsWith(`<article class="${status}`) && words.every((word) => texts[nth]!.includes(word)),
    );
  }

  function update(): void {
    const words = wordsOf(box.value);
    let total = 0;
    for (const section of sections) {
      const wanted = words.filter((word) => !section.heading.includes(word));
      const cards = matching(section, wanted);
      const isInNotes = status === "" && wanted.every((word) => section.notes.includes(word));
      section.element.hidden = section.link.hidden = cards.length === 0 && !isInNotes;
      total += cards.length || Number(isInNotes);
      const { element } = section;
      showInBatches(element.querySelector(".cards")!, element.querySelector(".more")!, cards, String, BATCHES);
    }
    const found = total === 1 ? "1 match." : `${total || "No"} matches.`;
    document.querySelector("[role=status]")!.textContent = words.length > 0 || status ? found : "";
  }

  box.addEventListener("input", () => {
    update();
    scrollTo(0, 0);
  });
  for (const button of filters) {
    button.addEventListener("click", () => {
      status = button.value;
      for (const other of filters) other.setAttribute("aria-pressed", String(other === button));
      update();
    });
  }
  update();
}

void Promise.all([...document.querySelectorAll<HTMLScriptElement>("script[type$=gzip]")].map(unpack)).then(
  startPatchNotes,
);
