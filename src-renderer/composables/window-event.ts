import { onScopeDispose } from 'vue';

/** Listens on the window for as long as the calling component lives. */
export function useWindowEvent<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  window.addEventListener(name, listener);
  onScopeDispose(() => window.removeEventListener(name, listener));
}

export function isTyping(event: Event): boolean {
  return event.target instanceof Element && event.target.matches('textarea, input[type=text]');
}

export function dialogIsOpen(): boolean {
  return document.querySelector('[role=dialog]') !== null;
}
