<script setup lang="ts">
import { Search } from '@lucide/vue';
import TextField from './TextField.vue';

defineProps<{ label: string }>();
const text = defineModel<string>({ required: true });
</script>

<template>
  <TextField v-model="text" :label="label" :placeholder="label" layout="unseen">
    <template #icon><Search :size="14" class="hint" /></template>
  </TextField>
</template>
