format: 1
noises: {hum: hum.wav}
conditions: [{}, {noise: hum, snr: -5}]
channel: g712
stretch: test
