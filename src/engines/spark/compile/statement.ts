import { sqlFrame } from '../../../plan/frame.js';
import type { Frame } from '../../../plan/frame.js';
import { newInputName } from '../frames.js';

/** Rows that a SELECT can be from. */
export interface Table {
  /** What follows FROM. */
  readonly from: string;
  /** The frames that it mentions, by their names. */
  readonly inputs: Readonly<Record<string, Frame>>;
  /** How many SELECTs are nested in it. */
  readonly depth: number;
}

export interface Statement extends Omit<Table, 'from'> {
  readonly text: string;
}

/** A SELECT needs a column, even if only the number of rows matters. */
export function selectList(items: readonly string[]): string {
  return items.join(', ') || '0 AS nothing';
}

/** @param parts The tables and statements that the text mentions. */
export function statement(text: string, parts: readonly Omit<Table, 'from'>[]): Statement {
  return {
    text,
    inputs: Object.fromEntries(parts.flatMap(({ inputs }) => Object.entries(inputs))),
    depth: parts.reduce((deepest, { depth }) => Math.max(deepest, depth), 0) + 1,
  };
}

export function nested({ text, inputs, depth }: Statement): Table {
  return { from: `(${text}) AS t`, inputs, depth };
}

export function frameOfStatement({ text, inputs }: Statement): Frame {
  return sqlFrame(text, inputs);
}

/** @param names For the frame's columns, by position. */
export function tableOf(frame: Frame, names: readonly string[] = []): Table {
  const name = newInputName();
  const from = `${name} AS t${names.length > 0 ? `(${names.join(', ')})` : ''}`;
  return { from, inputs: { [name]: frame }, depth: 0 };
}
