/** "data/global/Excel/Skills.txt" gives "skills". Takes either kind of slash. */
export function tableNameOf(path: string): string {
  return fileNameOf(path)
    .toLowerCase()
    .replace(/\.txt$/, "");
}

export const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/s, "");

/** With its closing slash, so that the top folder is "". */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

export const isTablePath = (path: string): boolean => /(^|\/)excel\/.*\.txt$/is.test(path);
export const isStringsPath = (path: string): boolean => /(^|\/)strings(-legacy)?\/[^/]*\.json$/i.test(path);
export const isTblPath = (path: string): boolean => /\.tbl$/i.test(path);
export const isSavePath = (path: string): boolean => /\.(d2s|d2x|d2i|sss)$/i.test(path);
