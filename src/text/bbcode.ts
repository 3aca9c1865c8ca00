import { printable } from "./terminal.js";

/** Users' text on one line, where it cannot become a tag or a link. Forums share no escape, so brackets give way to their like. */
export const bbcodeText = (text: string): string =>
  printable(text)
    .replace(/[[\]<]/g, (sign) => ({ "[": "［", "]": "］" })[sign] ?? "＜")
    .replace(/@|:(?=\/\/)|(?<=www)(?=\.)/gi, "$&\u200b");
