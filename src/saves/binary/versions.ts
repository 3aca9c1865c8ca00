// The number in a file's header, by the release that introduced it.
export const V1_07 = 87;
export const V1_08 = 89;
export const V1_09 = 92;
export const V1_10 = 96;
export const RESURRECTED = 97;
/** Names became UTF-8. */
export const V2_4 = 98;
/** Resistances became a bit wider. */
export const V2_5 = 99;
/** Reign of the Warlock. */
export const V3_0 = 105;

export const KNOWN_VERSIONS = [V1_07, V1_08, V1_09, V1_10, RESURRECTED, V2_4, V2_5, V3_0];

export const unknownVersion = (version: number): string =>
  `version ${version} is not one that d2git reads (${KNOWN_VERSIONS.join(", ")})`;
