import type { Progress } from './text-file.js';

export type FileRecord = { lineNo: number } & ({ cells: string[] } | { fault: string });

/** How many of these cells are headings that the reader knows. */
export type Score = (cells: string[]) => number;

export interface Reading {
  score: Score;
  /** Whether the spaces that begin a cell may have a meaning. */
  keepsSpaces: boolean;
  progress?: Progress;
}

/** A file's records from its header on, which is the early one that scores best. Without one, none. */
export type Records = (path: string, reading: Reading) => AsyncGenerator<FileRecord>;

export const HEADER_WITHIN_LINES = 20;
export const LONGEST_ROW = 65_536;
