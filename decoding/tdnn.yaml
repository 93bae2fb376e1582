# A time-delay network on the alignments of triphones, sized from the amount of data
format: 1
kind: tdnn
parent: triphone
