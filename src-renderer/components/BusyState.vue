<script setup lang="ts">
import { NSpin } from 'naive-ui';

defineProps<{ text: string }>();
</script>

<template>
  <div class="row busy hint" role="status"><NSpin :size="16" aria-hidden="true" />{{ text }}</div>
</template>

<style scoped>
.busy {
  justify-content: center;
  padding: 40px 0;
}
</style>
