// One version of a mod may lack strings that the other has, and would then read as a list of keys.
import type { Mod } from "../../mod/mod.js";
import { GameText } from "../../mod/strings/text.js";
import { Tooltips } from "../index.js";

/** Asks one text, and where that lacks a key, another. */
class LayeredText extends GameText {
  constructor(
    mod: Mod,
    private readonly layers: readonly [GameText, GameText],
    private readonly asked?: Set<string>,
  ) {
    super(mod.workspace, layers[0].language);
  }

  override get languages(): string[] {
    return [...new Set(this.layers.flatMap(({ languages }) => languages))];
  }

  override get isEmpty(): boolean {
    return this.layers.every(({ isEmpty }) => isEmpty);
  }

  override get hasJson(): boolean {
    return this.layers.some(({ hasJson }) => hasJson);
  }

  override find(key: string, language?: string): string | undefined {
    this.asked?.add(key);
    return this.layers[0].find(key, language) ?? this.layers[1].find(key, language);
  }

  override findById(id: number): string | undefined {
    return this.layers[0].findById(id) ?? this.layers[1].findById(id);
  }
}

/** Tooltips in the words of the first text, or else of the second. `asked` gains each key that is looked up. */
export class LentTooltips extends Tooltips {
  override readonly text: GameText;

  constructor(mod: Mod, layers: readonly [GameText, GameText], asked?: Set<string>) {
    super(mod);
    this.text = new LayeredText(mod, layers, asked);
  }
}
