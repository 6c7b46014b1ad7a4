const MOST_CACHED_PATTERNS = 500;

/** Keeps the recent patterns compiled, so that the result may be called for each row. */
export function cached<Compiled>(
  compile: (pattern: string) => Compiled,
): (pattern: string) => Compiled {
  const known = new Map<string, Compiled>();
  return (pattern) => {
    let compiled = known.get(pattern);
    if (compiled === undefined) {
      if (known.size >= MOST_CACHED_PATTERNS) {
        known.clear();
      }
      compiled = compile(pattern);
      known.set(pattern, compiled);
    }
    return compiled;
  };
}
