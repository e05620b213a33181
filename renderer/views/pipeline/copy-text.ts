/** Whether the text reached the clipboard. The `copy` event needs no permission, only a recent click or key. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    window.addEventListener('copy', fill, true);
    const copied = document.execCommand('copy');
    window.removeEventListener('copy', fill, true);
    return copied;
  }
}
