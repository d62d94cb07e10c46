<script setup lang="ts">
import { computed, ref } from 'vue';
import { printVariable } from '../../../src-common/formula/print.ts';
import FormDialog from '../../components/FormDialog.vue';
import { useSetup } from '../../stores/setup.ts';
import { mainEffects, termLabel, withTerms } from '../roles.ts';
import TermPicker from '../TermPicker.vue';

const setup = useSetup();
const variables = mainEffects(setup.draft.roles);
const choices = variables.map((variable) => ({
  value: printVariable(variable),
  label: termLabel([variable]),
}));
const picked = ref<string[]>([]);
const term = computed(() => variables.filter((variable) => picked.value.includes(printVariable(variable))));

function add(): void {
  setup.draft.roles = withTerms(setup.draft.roles, [term.value]);
}
</script>

<template>
  <FormDialog title="Add an interaction" action="Add" :disabled="term.length < 2" :submit="add" :width="520">
    <p>An interaction lets the effect of one predictor depend on another.</p>
    <TermPicker v-model="picked" label="Predictors that interact" :choices="choices" />
    <p class="hint" role="status">{{ term.length < 2 ? 'Pick two or more.' : `Adds ${termLabel(term)}.` }}</p>
  </FormDialog>
</template>
