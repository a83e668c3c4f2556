import { EventEmitter } from 'vscode';

const changed = new EventEmitter<void>();

/** Fires once an edit, a correction or a term is in effect, so that a view can translate again. */
export const onDidChangeModel = changed.event;

export function announceModelChange(): void {
  changed.fire();
}
