import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { messageOf } from '../host.ts';

interface Toast {
  message: string;
  failed: boolean;
}

const CONFIRMATION_MILLISECONDS = 3500;

/** Short messages over the page. Confirmations fade; failures stay until they are dismissed. */
export const useToasts = defineStore('toasts', () => {
  const shown = shallowRef<Toast[]>([]);

  function show(toast: Toast): void {
    shown.value = [
      ...shown.value.filter(({ failed, message }) => failed && message !== toast.message),
      toast,
    ];
  }

  function dismiss(toast: Toast): void {
    shown.value = shown.value.filter((other) => other !== toast);
  }

  function clear(): void {
    shown.value = [];
  }

  function confirm(message: string): void {
    const toast = { message, failed: false };
    show(toast);
    setTimeout(() => dismiss(toast), CONFIRMATION_MILLISECONDS);
  }

  function fail(error: unknown): void {
    show({ message: messageOf(error), failed: true });
  }

  return { shown, confirm, fail, dismiss, clear };
});
