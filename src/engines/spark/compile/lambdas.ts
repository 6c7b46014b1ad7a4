let lastVariable = 0;

/** A name for a lambda's parameter that hides no other. */
export function variable(): string {
  return `v${++lastVariable}`;
}

export function lambda(body: (parameter: string) => string): string {
  const name = variable();
  return `${name} -> ${body(name)}`;
}

/** Computes a value once for all its uses in an expression. */
export function bound(sql: string, body: (value: string) => string): string {
  return `transform(array(${sql}), ${lambda(body)})[0]`;
}
