import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';
import type { ChartTheme } from '../../src-common/presentation/blocks.ts';
import { PALETTES } from '../theme/palette.ts';

const STORAGE_KEY = 'tauscope.theme';

/** Light or dark: the system's choice until the user picks the other. */
export const useTheme = defineStore('theme', () => {
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(prefersDark.matches);
  prefersDark.addEventListener('change', (event) => (systemIsDark.value = event.matches));
  const system = computed<ChartTheme>(() => (systemIsDark.value ? 'dark' : 'light'));

  const chosen = ref(localStorage.getItem(STORAGE_KEY));
  const name = computed<ChartTheme>(() =>
    chosen.value === 'dark' || chosen.value === 'light' ? chosen.value : system.value,
  );
  const palette = computed(() => PALETTES[name.value]);

  watchEffect(() => {
    const { style } = document.documentElement;
    style.colorScheme = name.value;
    for (const [colour, value] of Object.entries(palette.value)) style.setProperty(`--${colour}`, value);
  });

  function toggle(): void {
    const next = name.value === 'dark' ? 'light' : 'dark';
    chosen.value = next === system.value ? 'system' : next;
    localStorage.setItem(STORAGE_KEY, chosen.value);
  }

  return { name, palette, toggle };
});
