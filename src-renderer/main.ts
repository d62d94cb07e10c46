import '@fontsource-variable/inter';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { useToasts } from './stores/toasts.ts';
import './theme/base.css';

const app = createApp(App).use(createPinia());

// Vue routes here whatever a handler throws or rejects with, so no action has to catch its own failure.
app.config.errorHandler = (error) => useToasts().fail(error);
window.addEventListener('unhandledrejection', (event) => useToasts().fail(event.reason));

app.mount('#app');
