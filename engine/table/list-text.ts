export const JOINT = ' & ';

/** A list in one cell of text: `a=1 & b=0`. A member that could be taken for two is quoted as in JSON. */
export function joinList(members: readonly string[]): string {
  return members.map((text) => (/(^| )&( |$)|^"|^$/.test(text) ? JSON.stringify(text) : text)).join(JOINT);
}

/** The reverse of `joinList`. Undefined if a member opens with a quote and is not a JSON string. */
export function splitList(text: string): string[] | undefined {
  if (!text.includes('"')) return text === '' ? [] : text.split(JOINT);
  const member = /(?:("(?:[^"\\]|\\.)*")|(?!")(.*?))(?: & |$)/sy;
  const members: string[] = [];
  while (member.lastIndex < text.length) {
    const match = member.exec(text);
    if (!match) return undefined;
    try {
      members.push(match[2] ?? (JSON.parse(match[1]) as string));
    } catch {
      return undefined;
    }
  }
  return members;
}
