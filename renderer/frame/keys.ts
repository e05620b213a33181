/** `Ctrl+Shift+E`, or an accelerator, as this system writes it. */
export function describeKeys(keys: string): string {
  const onMac = navigator.userAgent.includes('Mac');
  const plain = keys.replace('CmdOrCtrl', 'Ctrl');
  return onMac ? plain.replace('Ctrl+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧') : plain;
}

/** In the form of a command's `keys`, in lower case. */
export function keysOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // With Option on a Mac, or in a Cyrillic layout, a letter's key gives some other character.
  const name = code.startsWith('Key') && !/^[ -~]$/.test(key) ? code.slice(3) : key;
  const parts = [(ctrlKey || metaKey) && 'ctrl', altKey && 'alt', shiftKey && 'shift', name];
  return parts.filter(Boolean).join('+').toLowerCase();
}

export function isTextField(target: EventTarget | null): boolean {
  const fields = 'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=button])';
  if (!(target instanceof HTMLElement)) return false;
  return target.isContentEditable || target.matches(fields) || isTextField(target.shadowRoot?.activeElement ?? null);
}
