/** The members of `a,b,c`. As in CSV, one that holds a comma goes in double quotes. */
export function splitFlagList(text: string): string[] {
  const members = text.match(/\s*"(?:[^"]|"")*"\s*(?=,|$)|[^,]+/g) ?? [];
  return members
    .map((member) => member.trim())
    .map((member) => (/^".*"$/s.test(member) ? member.slice(1, -1).replaceAll('""', '"') : member))
    .filter((member) => member !== '');
}
