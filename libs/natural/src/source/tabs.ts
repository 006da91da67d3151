const TAB_STOP = 8;

export function withoutTabs(line: string): string {
  return line
    .split('\t')
    .reduce((left, right) => left + ' '.repeat(TAB_STOP - (left.length % TAB_STOP)) + right);
}
