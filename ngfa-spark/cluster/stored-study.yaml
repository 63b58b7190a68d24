# A study of a file, for the runs on HDFS and S3. 'renamed' comes from the plug-in beside this file.
repeats: 2
datasets:
  stored: {views: [complete.csv]}
settings: {max-factors: 4}
methods: [cvi, renamed]
metrics: [factors, objective]
