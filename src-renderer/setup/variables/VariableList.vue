<script setup lang="ts">
import { Check } from '@lucide/vue';
import { NButton, NVirtualList, type VirtualListInst } from 'naive-ui';
import { storeToRefs } from 'pinia';
import { computed, ref, useId, useTemplateRef, watch } from 'vue';
import ClippedName from '../../components/ClippedName.vue';
import ColumnIcon from '../../components/ColumnIcon.vue';
import SearchField from '../../components/SearchField.vue';
import { matchesSearch } from '../../composables/paging.ts';
import { useProject } from '../../stores/project.ts';
import { useSetup } from '../../stores/setup.ts';
import { rolesByColumn } from '../roles.ts';
import { startColumnDrag } from './drag.ts';
import { useListSelection } from './list-selection.ts';

const ROW_HEIGHT = 28;

const project = useProject();
const setup = useSetup();
const { selection } = storeToRefs(setup);
const id = useId();
const list = useTemplateRef<VirtualListInst>('list');
const search = ref('');

const matches = computed(() =>
  project.columns.filter(({ name, label = '' }) => matchesSearch(`${name} ${label}`, search.value)),
);
const names = computed(() => matches.value.map(({ name }) => name));
const selected = computed(() => new Set(selection.value));
const roles = computed(() => rolesByColumn(setup.draft.roles));
const { active, click, press } = useListSelection(names, selection);

watch([active, names], () => list.value?.scrollTo({ index: active.value }));
watch(search, () => (selection.value = []));

/** The first choice is the outcome, and later ones are predictors. */
function use(columns: string[]): void {
  setup.assign(setup.draft.roles.response || columns.length > 1 ? 'predictor' : 'outcome', columns);
}

function useBestMatch(): void {
  const exact = names.value.find((name) => name.toLowerCase() === search.value.trim().toLowerCase());
  if (search.value === '' || names.value.length === 0) return;
  use([exact ?? names.value[0]]);
  search.value = '';
}

function onKeydown(event: KeyboardEvent): void {
  if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) {
    use(selection.value.length > 0 ? selection.value : [names.value[active.value]]);
  } else if (press(event)) event.preventDefault();
}

const listbox = computed(() => ({
  id,
  role: 'listbox',
  tabindex: 0,
  'aria-label': 'Variables',
  'aria-multiselectable': true,
  'aria-activedescendant': `${id}-${active.value}`,
  onKeydown,
}));

function enterList(): void {
  document.getElementById(id)?.focus();
  selection.value = names.value.slice(active.value, active.value + 1);
}
</script>

<template>
  <section class="stack variables" aria-label="Columns of the data">
    <SearchField
      v-model="search"
      label="Search variables"
      @keydown.enter.exact="useBestMatch"
      @keydown.down.prevent="enterList"
    />
    <div class="list">
      <p v-if="matches.length === 0" class="hint">No variable matches.</p>
      <NVirtualList
        v-else
        ref="list"
        :items="matches"
        key-field="name"
        :item-size="ROW_HEIGHT"
        :visible-items-props="listbox"
      >
        <template #default="{ item, index }">
          <div
            :id="`${id}-${index}`"
            :key="item.name"
            class="row variable"
            :class="{ active: index === active }"
            :style="{ height: `${ROW_HEIGHT}px` }"
            role="option"
            draggable="true"
            :aria-selected="selected.has(item.name)"
            :aria-label="[item.name, roles.get(item.name)].join(' ')"
            :aria-posinset="index + 1"
            :aria-setsize="matches.length"
            :title="item.label ? `${item.name}: ${item.label}` : item.name"
            @click="click(index, $event)"
            @dblclick="use([item.name])"
            @dragstart="startColumnDrag($event, selected.has(item.name) ? selection : [item.name])"
          >
            <ColumnIcon :column="item" />
            <ClippedName class="grow" :name="item.name" />
            {{ ' ' }}
            <Check v-if="roles.get(item.name) === 'predictor'" :size="14" class="role" />
            <span v-else-if="roles.has(item.name)" class="role">{{ roles.get(item.name) }}</span>
          </div>
        </template>
      </NVirtualList>
    </div>
    <p class="hint">Double-click, drag or press Enter to use a variable.</p>
    <NButton size="small" :disabled="names.length === 0" @click="selection = names">
      {{ search ? 'Select all matches' : 'Select all' }}
    </NButton>
  </section>
</template>

<style scoped>
.variables {
  gap: 8px;
  padding: 16px 12px 12px;
}
.list {
  flex: 1;
  min-height: 0;
}
.list :deep([role='listbox']) {
  outline: none;
}
.variable {
  padding: 0 12px 0 8px;
  border-radius: var(--radius);
  cursor: grab;
  user-select: none;
}
.variable:hover {
  background: var(--sunken);
}
.variable[aria-selected='true'] {
  background: var(--accent-wash);
  color: var(--accent);
}
:focus-visible > .active {
  outline: 2px solid var(--accent);
  outline-offset: -2px;
}
.role {
  color: var(--muted);
  font-size: 11.5px;
}
</style>
