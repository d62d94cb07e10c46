<script setup lang="ts">
import { computed, ref } from 'vue';
import FoldSection from '../../components/FoldSection.vue';
import { useProject } from '../../stores/project.ts';
import { useSetup } from '../../stores/setup.ts';
import { termLabel, type Roles } from '../roles.ts';
import PredictorBox from './PredictorBox.vue';
import RandomTerms from './RandomTerms.vue';
import RoleBox from './RoleBox.vue';
import TermChip from './TermChip.vue';
import VariableDialog from './VariableDialog.vue';

const project = useProject();
const setup = useSetup();
const roles = computed(() => setup.draft.roles);
const grouping = computed(() => roles.value.random?.group ?? roles.value.cluster);
const editingOutcome = ref(false);

function change(changes: Partial<Roles>): void {
  setup.draft.roles = { ...roles.value, ...changes };
}
</script>

<template>
  <section class="card stack" aria-label="Roles">
    <h2>Variables</h2>
    <RoleBox
      takes="outcome"
      label="Outcome"
      help="The number whose quantiles you want to describe or predict. Click it to take its logarithm."
      prompt="One numeric variable"
      :empty="!roles.response"
      :error="setup.review.mistakes.get('outcome')"
    >
      <TermChip
        v-if="roles.response"
        :label="termLabel([roles.response])"
        :column="roles.response.column"
        :editable="project.columnsByName.get(roles.response.column)?.type === 'numeric'"
        @edit="editingOutcome = true"
        @remove="change({ response: undefined })"
      />
    </RoleBox>
    <PredictorBox />
    <FoldSection
      title="Grouped or repeated rows"
      :status="grouping ?? 'clusters and random effects'"
      :reveal="grouping !== undefined"
    >
      <div class="pair">
        <RoleBox
          takes="cluster"
          label="Cluster"
          help="Rows that belong together, such as the pupils of one school. Intervals allow for it, and folds keep clusters whole. The estimates do not change."
          prompt="Optional"
          :empty="roles.cluster === undefined"
        >
          <TermChip
            v-if="roles.cluster !== undefined"
            :label="roles.cluster"
            :column="roles.cluster"
            @remove="change({ cluster: undefined })"
          />
        </RoleBox>
        <RoleBox
          takes="group"
          label="Random-effect group"
          help="Gives each group, such as a person measured several times, an intercept or slopes of its own. Coefficients then compare rows within a group."
          prompt="Optional"
          :empty="!roles.random"
          :error="setup.review.mistakes.get('random')"
        >
          <TermChip
            v-if="roles.random"
            :label="roles.random.group"
            :column="roles.random.group"
            @remove="change({ random: undefined })"
          />
        </RoleBox>
      </div>
      <RandomTerms
        v-if="roles.random"
        :model-value="roles.random"
        :terms="roles.terms"
        @update:model-value="change({ random: $event })"
      />
    </FoldSection>
    <slot />
    <VariableDialog
      v-if="editingOutcome && roles.response"
      :variable="roles.response"
      outcome
      @close="editingOutcome = false"
    />
  </section>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 16px;
}
</style>
