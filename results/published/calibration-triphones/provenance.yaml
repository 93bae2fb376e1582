format: 1
seed: 0
versions: {babblebench: 0.3.0, source: 310f05bed89302ec557e, python: 3.11.7, hmmlearn: 0.3.3,
  jiwer: 4.0.0, kaldifst: 1.8.3, numba: 0.68.1, numpy: 2.4.6, scipy: 1.17.1, snakemake: 9.27.2,
  soxr: 1.2.0}
digests: {corpus an4: 4c4c7bb84898f25ab10b490b606e5826f832d09a960a21d8069d38b3bf82d131,
  bank everyday: fe92146599c8f1fb9d17506463fa6ee4ea621345d7cf644238c9d23a451c25b5}
credits: ['AN4, by Carnegie Mellon University, under its BSD-style licence.', 'Noise
    ''applause'': joedeshon https://freesound.org/s/119028/ (CC BY).', 'Noise ''arcade'':
    joshuaempyre https://freesound.org/s/251461/ (CC BY).', 'Noise ''baby-1'': klankbeeld
    https://freesound.org/s/198411/ (CC-BY), cut by Karol Piczak for ESC-10 (CC BY
    3.0).', 'Noise ''baby-2'': winsx87 https://freesound.org/s/152007/ (CC0), cut
    by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''baby-3'': Julien Matthey https://freesound.org/s/167077/
    (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''baby-4'': ciccarelli
    https://freesound.org/s/185575/ (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).',
  'Noise ''bicycle'': Rudmer Rotteveel https://freesound.org/s/719482/ (CC BY 4.0).',
  'Noise ''birds'': kvgarlic https://freesound.org/people/kvgarlic/sounds/156826/
    (CC0).', 'Noise ''boat'': Falcet https://freesound.org/people/Falcet/sounds/439365/
    (CC0).', 'Noise ''boiler'': Ghandoura, Hjabo and Al Dakkak (CC BY 4.0).', 'Noise
    ''building-site'': Tomlija https://freesound.org/s/98024/, edited by Peter Leconte
    (CC BY 3.0).', 'Noise ''car-engine'': InspectorJ https://freesound.org/s/345558/
    (CC BY).', 'Noise ''chainsaw-1'': JFBSAUVE https://freesound.org/s/19898/ (CC-BY),
    cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''chainsaw-2'': Kyster https://freesound.org/s/118657/
    (CC-BY), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''chainsaw-3'':
    esperri https://freesound.org/s/118972/ (CC0), cut by Karol Piczak for ESC-10
    (CC BY 3.0).', 'Noise ''chainsaw-4'': Vocalphobic https://freesound.org/s/149294/
    (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''chainsaw-5'': DJillcom
    https://freesound.org/s/157611/ (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).',
  'Noise ''chainsaw-6'': unfa https://freesound.org/s/165823/ (CC-BY), cut by Karol
    Piczak for ESC-10 (CC BY 3.0).', 'Noise ''chainsaw-7'': fkurz https://freesound.org/s/169127/
    (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''cheering'': SoundsExciting
    https://freesound.org/s/365132/ (CC0).', 'Noise ''city'': gezortenplotz https://freesound.org/people/gezortenplotz/sounds/44796/
    (CC BY).', 'Noise ''coffee-shop'': stephan https://soundbible.com/1664-Restaurant-Ambiance.html
    (public domain).', 'Noise ''crickets'': Lisa Redfern https://soundbible.com/2083-Crickets-Chirping-At-Night.html
    (public domain).', 'Noise ''distant-traffic'': USC Cinema, Sunset Editorial Collection
    (public domain).', 'Noise ''dog-1'': rickyjezz https://freesound.org/s/122104/
    (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''dog-2'': Pierre
    Grandjean https://freesound.org/s/203128/ (CC0), cut by Karol Piczak for ESC-10
    (CC BY 3.0).', 'Noise ''drizzle'': klankbeeld https://freesound.org/people/klankbeeld/sounds/325442/
    (CC BY 3.0, in a CC BY-SA 4.0 pack).', 'Noise ''farm'': titi2 https://freesound.org/s/567523/,
    edited by Peter Leconte (CC0).', 'Noise ''film-music'': Hoerspielwerkstatt_HEF
    https://freesound.org/s/428676/ (CC BY).', 'Noise ''fireplace'': ezwa https://soundbible.com/1543-Fireplace.html
    (public domain).', 'Noise ''flurries'': florianreichelt https://freesound.org/people/florianreichelt/sounds/453167/
    (CC0, in a CC BY-SA 4.0 pack).', 'Noise ''footsteps'': USC Cinema, Sunset Editorial
    Collection (public domain).', 'Noise ''guitar'': User391915396 https://freesound.org/s/389401/
    (CC0).', 'Noise ''harbour'': USC Cinema, Sunset Editorial Collection (public domain).',
  'Noise ''heavy-rain'': D W http://www.freesound.org/people/D%20W/sounds/136971/
    (CC BY).', 'Noise ''helicopter-1'': senorstudy https://freesound.org/s/172649/
    (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''helicopter-2'':
    senorstudy https://freesound.org/s/177957/ (CC0), cut by Karol Piczak for ESC-10
    (CC BY 3.0).', 'Noise ''helicopter-3'': peridactyloptrix https://freesound.org/s/188822/
    (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''helicopter-4'':
    mw_1984 https://freesound.org/s/37806/ (CC0), cut by Karol Piczak for ESC-10 (CC
    BY 3.0).', 'Noise ''helicopter-5'': soundingoffagain https://freesound.org/s/150979/
    (CC0), cut by Karol Piczak for ESC-10 (CC BY 3.0).', 'Noise ''indoors'': blouhond
    https://freesound.org/people/blouhond/sounds/163604/ (CC BY 3.0, in a CC BY-SA
    4.0 pack).', 'Noise ''jazz-guitar'': Sub-d https://freesound.org/s/49658/ (CC0).',
  'Noise ''log-fire'': inchadney http://www.freesound.org/people/inchadney/sounds/132534/
    (CC0).', 'Noise ''night-1'': rsn267 https://freesound.org/people/rsn267/sounds/275595/
    (CC0, in a CC BY-SA 4.0 pack).', 'Noise ''night-2'': GiovanniProvenzale https://freesound.org/people/GiovanniProvenzale/sounds/237161/
    (CC BY 4.0, in a CC BY-SA 4.0 pack).', 'Noise ''owls'': Benboncan https://freesound.org/s/63220/,
    edited by Peter Leconte (CC BY 4.0).', 'Noise ''piano'': Lemoncreme https://freesound.org/s/186942/
    (CC BY).', 'Noise ''railway'': markedit https://freesound.org/s/157873/ (CC0).',
  'Noise ''rain-indoors'': InspectorJ (mix by Peter Havran Raven 2236) https://freesound.org/people/InspectorJ/sounds/346641/
    (CC BY, in a CC BY-SA 4.0 pack).', 'Noise ''rainstorm'': Iam_calderon https://freesound.org/people/Iam_calderon/sounds/424306/
    (CC0, in a CC BY-SA 4.0 pack).', 'Noise ''snoring'': mookie182 https://freesound.org/s/52234/
    (CC BY).', 'Noise ''snowfall'': klankbeeld https://freesound.org/people/klankbeeld/sounds/580316/
    (CC BY 3.0, in a CC BY-SA 4.0 pack).', 'Noise ''snowstorm'': guyburns https://freesound.org/people/guyburns/sounds/473815/
    (CC0, in a CC BY-SA 4.0 pack).', 'Noise ''spring-day'': Modding https://freesound.org/people/Modding/sounds/574108/
    (CC0, in a CC BY-SA 4.0 pack).', 'Noise ''storm'': Digifish music https://freesound.org/people/digifishmusic/sounds/41739/
    (CC BY).', 'Noise ''stream'': mystiscool http://www.freesound.org/people/mystiscool/sounds/7138/
    (CC BY).', 'Noise ''summer-day'': klankbeeld https://freesound.org/people/klankbeeld/sounds/436105/
    (CC BY 3.0, in a CC BY-SA 4.0 pack).', 'Noise ''thunderstorm'': bruno.auzet https://freesound.org/people/bruno.auzet/sounds/531041/
    (CC0, in a CC BY-SA 4.0 pack).', 'Noise ''typing'': Rodzuz https://freesound.org/s/393902/
    (CC0).', 'Noise ''waves'': Luftrum https://freesound.org/people/Luftrum/sounds/48412/
    (CC BY).', 'Noise ''wind'': felix.blume https://freesound.org/people/felix.blume/sounds/217506/
    (CC0).']
recipe: built-in calibration-triphones
key: a4594ef0f29e43c31bd8
