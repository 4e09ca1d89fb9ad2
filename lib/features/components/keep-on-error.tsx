'use client';

import { Component, type ReactNode } from 'react';

interface Props {
  view: ReactNode;
  children: ReactNode;
}

/** Shows `view` if its children throw in the browser, where `notFound()` would bring app/not-found.tsx. */
export class KeepOnError extends Component<Props, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    return this.state.hasFailed ? this.props.view : this.props.children;
  }
}
