// Reads the reports of API Extractor.

const linesOf = (report) => report.split(/\r?\n/).map((line) => line.trim());

/** The notes that it leaves as comments, each with the declaration that follows. */
export function faultsIn(report) {
  const lines = linesOf(report);
  const declarationAfter = (index) =>
    lines.slice(index).find((line) => /^[^/`]/.test(line)) ?? 'the API';
  return lines.flatMap((line, index) => {
    if (/^\/\/ .*\(undocumented\)/.test(line)) {
      return [`No doc comment: ${declarationAfter(index)}`];
    }
    const warning = /^\/\/ .*\((?:ae|tsdoc)-(?!undocumented)[\w-]+\) (.*)/.exec(line);
    return warning ? [`${warning[1]}: ${declarationAfter(index)}`] : [];
  });
}

/** A line that stands twice needs two of its like among the others. */
function without(lines, others) {
  const rest = [...lines];
  for (const line of others) {
    const index = rest.indexOf(line);
    if (index >= 0) {
      rest.splice(index, 1);
    }
  }
  return rest;
}

export function changesBetween(recorded, current) {
  const [before, after] = [linesOf(recorded), linesOf(current)];
  if (before.join('\n') === after.join('\n')) {
    return [];
  }
  return [
    'The public API differs from etc/millrace.api.md. If that is meant, run npm run api.',
    ...without(before, after).map((line) => `- ${line}`),
    ...without(after, before).map((line) => `+ ${line}`),
  ];
}
