import { CircleStop, CopyPlus, Pencil, RotateCw, Scale, Trash2 } from '@lucide/vue';
import type { Analysis } from '../../src-common/api.ts';
import type { Action } from '../components/ActionMenu.vue';
import { useAnalyses } from '../stores/analyses.ts';
import { isUnderWay } from './status.ts';

export function analysisActions(analysis: Analysis): Action[] {
  const analyses = useAnalyses();
  const comparison = {
    label: 'Compare with other methods',
    icon: Scale,
    run: () => analyses.compare(analysis),
  };
  return [
    { label: 'Rename', icon: Pencil, run: () => (analyses.renaming = analysis) },
    { label: 'Duplicate and edit', icon: CopyPlus, run: () => analyses.duplicate(analysis) },
    ...(analysis.spec.kind === 'fit' ? [comparison] : []),
    isUnderWay(analysis)
      ? { label: 'Cancel', icon: CircleStop, run: () => analyses.cancel(analysis) }
      : { label: 'Run again', icon: RotateCw, run: () => analyses.rerun(analysis) },
    { label: 'Delete', icon: Trash2, run: () => analyses.remove(analysis) },
  ];
}
