import { useEffect, useImperativeHandle, useState, type ReactNode, type Ref } from 'react';

export interface PreviewHandle {
  print(html: string): void;
}

/** No script can run in the frame. It shares the page's origin only so that the page can fill it and print it. */
export function Preview({ html, ref }: { html?: string; ref: Ref<PreviewHandle> }): ReactNode {
  const [view, setView] = useState<Document['defaultView']>(null);
  useEffect(() => {
    if (view && html !== undefined) fill(view, html);
  }, [view, html]);
  useImperativeHandle(ref, () => ({
    print(latest) {
      if (!view) return;
      fill(view, latest);
      view.print();
    },
  }));
  return (
    <iframe
      title="Preview of the report"
      sandbox="allow-same-origin allow-modals"
      srcDoc="<!doctype html><html lang=en>"
      onLoad={({ currentTarget }) => setView(currentTarget.contentDocument?.defaultView ?? null)}
    />
  );
}

/** The frame inherits the page's CSP, which refuses a style element, so the sheet goes in through the CSSOM. */
function fill(view: NonNullable<Document['defaultView']>, html: string): void {
  const [, head, style, rest] = /^(.*?)<style>(.*?)<\/style>(.*)$/s.exec(html) ?? [];
  const sheet = new view.CSSStyleSheet();
  sheet.replaceSync(style);
  const { scrollY, document } = view;
  document.adoptedStyleSheets = [sheet];
  document.documentElement.innerHTML = head + rest;
  view.scrollTo(0, scrollY);
}
