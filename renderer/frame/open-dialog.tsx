import { useCallback, useContext, type ReactNode } from 'react';
import { useWorkbench, useWorkbenchStore } from '../state/store.ts';
import { FeaturesContext } from './features.ts';

export function OpenDialog(): ReactNode {
  const { dialogs } = useContext(FeaturesContext);
  const store = useWorkbenchStore();
  const dialog = useWorkbench((state) => state.dialog);
  // A dialog may open the next before it closes itself.
  const close = useCallback(() => {
    if (store.getState().dialog === dialog) store.setState({ dialog: undefined });
  }, [store, dialog]);
  if (!dialog || !Object.hasOwn(dialogs, dialog.name)) return null;
  const Content = dialogs[dialog.name];
  return <Content key={JSON.stringify(dialog)} props={dialog.props as never} close={close} />;
}
