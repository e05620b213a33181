import { Component, type ReactNode } from 'react';
import { StateMessage } from '../widgets/state-message.tsx';

/** A tab that cannot be drawn, perhaps from a damaged stored state, leaves the rest of the window standing. */
export class TabGuard extends Component<{ children: ReactNode; reset(): void }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    const reset = (): void => {
      this.props.reset();
      this.setState({ error: undefined });
    };
    return (
      <StateMessage icon="warning" title="This tab could not be shown">
        <p>Adit met a fault in drawing it. Your files and saved runs are not harmed.</p>
        <p className="quiet">{this.state.error.message}</p>
        <button className="button" onClick={reset}>
          Reset the tab
        </button>
      </StateMessage>
    );
  }
}
