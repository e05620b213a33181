const JOINT = ' & ';

/** A list in one cell of text: `a=1 & b=0`. A member that could be taken for two is quoted as in JSON. */
export function joinList(members: readonly string[]): string {
  return members.map((text) => (/(^| )&( |$)|^"|^$/.test(text) ? JSON.stringify(text) : text)).join(JOINT);
}
