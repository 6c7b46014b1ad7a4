/** A column without its type, as it can pass between threads. */
export interface PlainColumn {
  readonly length: number;
  readonly nullCount: number;
  readonly nullBitmap?: Uint8Array | undefined;
  readonly values?: ArrayBufferView;
  readonly valueOffsets?: Int32Array;
  readonly children?: readonly PlainColumn[];
}

export function buffersIn(column: PlainColumn): ArrayBuffer[] {
  const { nullBitmap, values, valueOffsets, children = [] } = column;
  return [
    ...[nullBitmap, values, valueOffsets].flatMap((view) => (view?.buffer as ArrayBuffer) ?? []),
    ...children.flatMap(buffersIn),
  ];
}

export function bitmapSize(length: number): number {
  return ((length + 63) >> 6) << 3;
}
