import { Alert } from '@mantine/core';
import { Component, type ReactNode } from 'react';

/** Keeps a view that fails from taking the navigation with it. */
export class Boundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <Alert color="red" title="This view failed. Reload the page, or choose another.">
        {this.state.error.message}
      </Alert>
    );
  }
}
