export function splitLines(text: string, lineSep?: string): string[] {
  const lines = text.split(lineSep ?? (text.includes('\r') ? /\r\n?|\n/ : '\n'));
  if (lines[lines.length - 1] === '') {
    lines.pop();
  }
  return lines;
}

export function countLineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
