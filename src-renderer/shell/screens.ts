import { ChartSpline, FileText, Scale, Table2 } from '@lucide/vue';
import type { Component } from 'vue';
import type { ScreenName } from '../stores/navigation.ts';

/** In the order of the work, which is also that of their shortcuts. */
export const SCREENS: { name: ScreenName; label: string; icon: Component }[] = [
  { name: 'data', label: 'Data', icon: Table2 },
  { name: 'fit', label: 'Fit a model', icon: ChartSpline },
  { name: 'compare', label: 'Compare methods', icon: Scale },
  { name: 'report', label: 'Report', icon: FileText },
];
