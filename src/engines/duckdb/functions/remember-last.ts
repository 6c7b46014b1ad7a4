/** Prepares a pattern again only when it differs from the one in the row before. */
export function rememberLast<Key, Prepared>(
  prepare: (key: Key) => Prepared,
): (key: Key) => Prepared {
  let last: { readonly key: Key; readonly prepared: Prepared } | undefined;
  return (key) => {
    if (last === undefined || last.key !== key) {
      last = { key, prepared: prepare(key) };
    }
    return last.prepared;
  };
}
