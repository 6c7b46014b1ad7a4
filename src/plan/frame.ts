/** What a cluster is asked to run: Spark SQL, and the few steps that its SQL cannot say. */
import type { StructType } from '../schema/types.js';

interface Nodes {
  /** A query in which each key of `inputs` is a table. */
  sql: { readonly text: string; readonly inputs?: Readonly<Record<string, Frame>> };
  /** Spark's own reader. A password belongs in the options, which Spark keeps out of its logs. */
  read: {
    readonly format: string;
    readonly paths: readonly string[];
    /** As DDL. */
    readonly schema?: string | undefined;
    readonly options: Readonly<Record<string, string>>;
  };
  /** Expressions over the input. Unlike a query, they see the hidden column `_metadata` of a read. */
  selected: { readonly input: Frame; readonly items: readonly string[] };
  /** Names the columns by position. */
  named: { readonly input: Frame; readonly names: readonly string[] };
  /** Reports the number of its rows when the query has ended. */
  counted: { readonly input: Frame; readonly onRows: (count: number) => void };
  /** With `shuffle` unset, it only joins partitions. */
  repartitioned: { readonly input: Frame; readonly count: number; readonly shuffle: boolean };
  /** Chunks of rows: the hash of one that has been sent to the cluster, or its Arrow stream. */
  uploaded: { readonly schema: StructType; readonly chunks: readonly (string | Uint8Array)[] };
  /** Rows that the executors keep. */
  kept: { readonly id: string };
}

export type FrameOf<Kind extends keyof Nodes> = { readonly kind: Kind } & Nodes[Kind];
export type Frame = { [Kind in keyof Nodes]: FrameOf<Kind> }[keyof Nodes];

export function sqlFrame(text: string, inputs?: Readonly<Record<string, Frame>>): Frame {
  return { kind: 'sql', text, inputs };
}
