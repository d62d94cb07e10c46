<script setup lang="ts">
import { computed } from 'vue';
import type { StartState } from '../../src-common/api.ts';
import { PROJECT_EXTENSION } from '../../src-common/bridge.ts';
import { useOpening } from '../stores/opening.ts';

const props = defineProps<{ recent: StartState['recent'] }>();
const opening = useOpening();
const dates = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

const entries = computed(() =>
  props.recent.map((entry) => ({
    ...entry,
    name: entry.file.name.replace(PROJECT_EXTENSION, ''),
    changed: dates.format(new Date(entry.modifiedAt)),
  })),
);
</script>

<template>
  <section class="stack tight" aria-label="Recent projects">
    <h2>Recent projects</h2>
    <p v-if="entries.length === 0" class="card hint">
      None yet. Projects are saved as you work, and will be listed here.
    </p>
    <ul v-else class="card entries">
      <li v-for="{ file, location, untitled, name, changed } in entries" :key="location">
        <button type="button" class="bare" :title="location" @click="opening.open(file, 'project')">
          <strong class="clip">{{ name }}</strong>
          <span class="hint small">{{ changed }}</span>
          <span v-if="untitled" class="small caution">Recovered; not named yet</span>
          <span v-else class="hint small clip">{{ location }}</span>
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped src="./entries.css"></style>
