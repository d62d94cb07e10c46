<script setup lang="ts">
import { computed } from 'vue';
import type { RandomEffects, Term } from '../../../src-common/formula/formula.ts';
import { termKey } from '../../../src-common/formula/print.ts';
import CheckField from '../../components/CheckField.vue';
import PagingBar from '../../components/PagingBar.vue';
import { usePaging } from '../../composables/paging.ts';
import { termLabel } from '../roles.ts';

const PAGE_SIZE = 24;

const props = defineProps<{ terms: Term[] }>();
const random = defineModel<RandomEffects>({ required: true });

const ticked = computed(() => new Set(random.value.terms.map(termKey)));
// A typed formula may give a random slope to a term that has no fixed one.
const offered = computed(() => [
  ...new Map([...props.terms, ...random.value.terms].map((term) => [termKey(term), term])).values(),
]);
const paging = usePaging(() => offered.value, termLabel, PAGE_SIZE);

function change(changes: Partial<RandomEffects>): void {
  random.value = { ...random.value, ...changes };
}

function tick(term: Term, on: boolean): void {
  const others = random.value.terms.filter((other) => termKey(other) !== termKey(term));
  change({ terms: on ? [...others, term] : others });
}
</script>

<template>
  <fieldset class="stack tight effects">
    <legend class="label">What varies by {{ random.group }}</legend>
    <PagingBar :model-value="paging" noun="terms" />
    <div class="row wrap ticks">
      <CheckField
        label="Intercept"
        :model-value="random.intercept"
        @update:model-value="change({ intercept: $event })"
      />
      <CheckField
        v-for="term in paging.shown"
        :key="termKey(term)"
        :label="`Slope of ${termLabel(term)}`"
        :model-value="ticked.has(termKey(term))"
        @update:model-value="tick(term, $event)"
      />
    </div>
    <CheckField
      v-if="random.terms.length + Number(random.intercept) > 1"
      label="Let these effects be correlated"
      help="For instance, groups that start higher may also rise faster."
      :model-value="random.correlated"
      @update:model-value="change({ correlated: $event })"
    />
  </fieldset>
</template>

<style scoped>
.effects {
  margin-left: 38px;
}
legend {
  margin-bottom: 4px;
}
.ticks {
  gap: 2px 18px;
}
</style>
