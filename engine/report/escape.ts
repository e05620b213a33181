/** Text made safe for HTML, within an element or a quoted attribute. */
export const escaped = (text: string): string => text.replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
