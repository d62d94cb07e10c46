<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue';
import type { Example } from '../../src-common/api.ts';
import { useOpening } from '../stores/opening.ts';

defineProps<{ examples: Example[] }>();
const opening = useOpening();
</script>

<template>
  <section class="stack tight" aria-label="Examples">
    <h2>Try an example</h2>
    <ul class="card entries">
      <li v-for="example in examples" :key="example.name">
        <button type="button" class="bare entry" @click="opening.openExample(example.name)">
          <strong>{{ example.title }}</strong>
          <span class="description">{{ example.description }}</span>
          <span class="hint small">{{ example.credit }}</span>
          <span v-if="example.caution" class="small caution"
            ><TriangleAlert :size="12" /> {{ example.caution }}</span
          >
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped src="./entries.css"></style>
