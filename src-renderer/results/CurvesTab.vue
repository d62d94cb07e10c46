<script setup lang="ts">
import { computed, ref } from 'vue';
import type { FinishedFit } from '../../src-common/api.ts';
import { curveChart } from '../../src-common/charts/index.ts';
import { rankedTerms } from '../../src-common/presentation/shown.ts';
import { formulaOf } from '../../src-common/presentation/terms.ts';
import type { Display } from '../../src-common/report-options.ts';
import ChartView from '../blocks/ChartView.vue';
import { namedChoices } from '../components/choice.ts';
import LoadedView from '../components/LoadedView.vue';
import SelectField from '../components/SelectField.vue';
import { useLoad } from '../composables/load.ts';
import { request } from '../host.ts';
import QuestionBar from './QuestionBar.vue';

const props = defineProps<{ fit: FinishedFit; display: Display }>();
const columns = computed(() => [
  ...new Set(
    formulaOf(props.fit)
      .terms.flat()
      .map(({ column }) => column),
  ),
]);

/** The column behind the clearest term: the longest name that the term's name holds. */
function clearestColumn(): string {
  const [term] = rankedTerms(props.fit, props.display);
  return (
    columns.value.toSorted((a, b) => b.length - a.length).find((name) => term.includes(name)) ??
    columns.value[0]
  );
}
const column = ref(clearestColumn());

const curves = useLoad(
  () => ({ id: props.fit.id, level: props.fit.result.level, column: column.value }),
  async (payload) => curveChart(await request('fit.curves', payload)),
);
</script>

<template>
  <QuestionBar question="How do the quantiles move with one predictor?">
    <SelectField v-model="column" label="Predictor" layout="beside" :choices="namedChoices(columns)" />
  </QuestionBar>
  <LoadedView v-slot="{ value }" :load="curves" waiting="Drawing the curves…"
    ><ChartView :chart="value"
  /></LoadedView>
</template>
