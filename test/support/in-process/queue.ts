const MAX_MESSAGES_PER_SEND = 100;

/** A queue's binding. It delivers at once, and a backlog goes one batch after another, as in Miniflare. */
export function createQueue({ batchSize, consume, background }) {
  const waiting = [];
  let isDeliveryPlanned = false;

  function planDelivery() {
    if (isDeliveryPlanned || !waiting.length) return;
    isDeliveryPlanned = true;
    background.start(async () => {
      isDeliveryPlanned = false;
      await consume(waiting.splice(0, batchSize)).finally(planDelivery);
    });
  }

  return {
    async sendBatch(messages) {
      if (messages.length > MAX_MESSAGES_PER_SEND) throw new Error('Queue sendBatch failed: Payload Too Large');
      waiting.push(...structuredClone(messages));
      planDelivery();
    },
  };
}
