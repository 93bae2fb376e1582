# A Whisper or CTC model from Hugging Face or a folder, used as it comes; set `model`
format: 1
kind: pretrained
model: openai/whisper-tiny
