<script setup lang="ts">
import type { TextBlock } from '../../src-common/presentation/blocks.ts';
import CallOut from '../components/CallOut.vue';

defineProps<{ block: TextBlock }>();
</script>

<template>
  <CallOut v-if="block.style === 'success' || block.style === 'warning'" :tone="block.style">{{
    block.text
  }}</CallOut>
  <code v-else-if="block.style === 'code'">{{ block.text }}</code>
  <p v-else :class="{ hint: block.style === 'note' }">{{ block.text }}</p>
</template>

<style scoped>
p,
code {
  max-width: 860px;
  overflow-wrap: anywhere;
}
</style>
