/**
 * The messages of Spark Connect that Millrace uses, with only the fields that it uses. A test holds
 * their numbers and types against Spark's own descriptors.
 */
export const SERVICE = 'spark.connect.SparkConnectService';

/** `[number, type]`, where a type may start with `repeated `, and `map` is one of texts. */
type Fields = Readonly<Record<string, readonly [number, string]>>;

const CALLER: Fields = { session_id: [1, 'string'], user_context: [2, 'UserContext'] };
const observedSession = (number: number): Fields => ({
  client_observed_server_side_session_id: [number, 'string'],
});

const UNITS: Fields = { start_field: [1, 'int32'], end_field: [2, 'int32'] };

/** For each field of DataType: its number, the name of its message, and that message's fields. */
const TYPE_KINDS: Readonly<Record<string, readonly [number, string, Fields?]>> = {
  null: [1, 'NULL'],
  binary: [2, 'Binary'],
  boolean: [3, 'Boolean'],
  byte: [4, 'Byte'],
  short: [5, 'Short'],
  integer: [6, 'Integer'],
  long: [7, 'Long'],
  float: [8, 'Float'],
  double: [9, 'Double'],
  decimal: [10, 'Decimal', { scale: [1, 'int32'], precision: [2, 'int32'] }],
  string: [11, 'String'],
  char: [12, 'Char'],
  var_char: [13, 'VarChar'],
  date: [14, 'Date'],
  timestamp: [15, 'Timestamp'],
  timestamp_ntz: [16, 'TimestampNTZ'],
  calendar_interval: [17, 'CalendarInterval'],
  year_month_interval: [18, 'YearMonthInterval', UNITS],
  day_time_interval: [19, 'DayTimeInterval', UNITS],
  array: [20, 'Array', { element_type: [1, 'DataType'], contains_null: [2, 'bool'] }],
  struct: [21, 'Struct', { fields: [1, 'repeated DataType.StructField'] }],
  map: [
    22,
    'Map',
    { key_type: [1, 'DataType'], value_type: [2, 'DataType'], value_contains_null: [3, 'bool'] },
  ],
  udt: [23, 'UDT', { sql_type: [5, 'DataType'] }],
  variant: [25, 'Variant'],
  time: [28, 'Time'],
};

export const MESSAGES: Readonly<Record<string, Fields>> = {
  UserContext: { user_id: [1, 'string'] },
  Plan: { root: [1, 'Relation'], command: [2, 'Command'] },

  Relation: {
    common: [1, 'RelationCommon'],
    read: [2, 'Read'],
    project: [3, 'Project'],
    set_op: [6, 'SetOperation'],
    sql: [10, 'SQL'],
    local_relation: [11, 'LocalRelation'],
    subquery_alias: [16, 'SubqueryAlias'],
    repartition: [17, 'Repartition'],
    to_df: [18, 'ToDF'],
    collect_metrics: [29, 'CollectMetrics'],
    cached_local_relation: [36, 'CachedLocalRelation'],
    cached_remote_relation: [37, 'CachedRemoteRelation'],
    with_relations: [41, 'WithRelations'],
  },
  RelationCommon: { plan_id: [2, 'int64'] },
  Project: { input: [1, 'Relation'], expressions: [3, 'repeated Expression'] },
  SQL: { query: [1, 'string'] },
  WithRelations: { root: [1, 'Relation'], references: [2, 'repeated Relation'] },
  SubqueryAlias: { input: [1, 'Relation'], alias: [2, 'string'] },
  Read: { data_source: [2, 'Read.DataSource'] },
  'Read.DataSource': {
    format: [1, 'string'],
    schema: [2, 'string'],
    options: [3, 'map'],
    paths: [4, 'repeated string'],
  },
  ToDF: { input: [1, 'Relation'], column_names: [2, 'repeated string'] },
  CollectMetrics: {
    input: [1, 'Relation'],
    name: [2, 'string'],
    metrics: [3, 'repeated Expression'],
  },
  Repartition: { input: [1, 'Relation'], num_partitions: [2, 'int32'], shuffle: [3, 'bool'] },
  LocalRelation: { data: [1, 'bytes'], schema: [2, 'string'] },
  CachedLocalRelation: { hash: [3, 'string'] },
  CachedRemoteRelation: { relation_id: [1, 'string'] },
  SetOperation: {
    left_input: [1, 'Relation'],
    right_input: [2, 'Relation'],
    set_op_type: [3, 'enum'],
    is_all: [4, 'bool'],
  },
  Expression: { expression_string: [4, 'Expression.ExpressionString'] },
  'Expression.ExpressionString': { expression: [1, 'string'] },
  'Expression.Literal': { long: [7, 'int64'] },

  DataType: Object.fromEntries(
    Object.entries(TYPE_KINDS).map(([field, [number, name]]) => [
      field,
      [number, `DataType.${name}`],
    ]),
  ),
  ...Object.fromEntries(
    Object.values(TYPE_KINDS).map(([, name, fields = {}]) => [`DataType.${name}`, fields]),
  ),
  'DataType.StructField': {
    name: [1, 'string'],
    data_type: [2, 'DataType'],
    nullable: [3, 'bool'],
  },

  Command: {
    write_operation: [2, 'WriteOperation'],
    checkpoint_command: [14, 'CheckpointCommand'],
    remove_cached_remote_relation_command: [15, 'RemoveCachedRemoteRelationCommand'],
  },
  WriteOperation: {
    input: [1, 'Relation'],
    source: [2, 'string'],
    path: [3, 'string'],
    mode: [5, 'enum'],
    partitioning_columns: [7, 'repeated string'],
    options: [9, 'map'],
  },
  CheckpointCommand: {
    relation: [1, 'Relation'],
    local: [2, 'bool'],
    eager: [3, 'bool'],
    storage_level: [4, 'StorageLevel'],
  },
  StorageLevel: { use_disk: [1, 'bool'], use_memory: [2, 'bool'], replication: [5, 'int32'] },
  CheckpointCommandResult: { relation: [1, 'CachedRemoteRelation'] },
  RemoveCachedRemoteRelationCommand: { relation: [1, 'CachedRemoteRelation'] },

  ExecutePlanRequest: {
    ...CALLER,
    plan: [3, 'Plan'],
    client_type: [4, 'string'],
    request_options: [5, 'repeated ExecutePlanRequest.RequestOption'],
    operation_id: [6, 'string'],
    ...observedSession(8),
  },
  'ExecutePlanRequest.RequestOption': {
    reattach_options: [1, 'ReattachOptions'],
    result_chunking_options: [2, 'ResultChunkingOptions'],
  },
  ReattachOptions: { reattachable: [1, 'bool'] },
  ResultChunkingOptions: {
    allow_arrow_batch_chunking: [1, 'bool'],
    preferred_arrow_chunk_size: [2, 'int64'],
  },
  ExecutePlanResponse: {
    arrow_batch: [2, 'ExecutePlanResponse.ArrowBatch'],
    observed_metrics: [6, 'repeated ExecutePlanResponse.ObservedMetrics'],
    schema: [7, 'DataType'],
    response_id: [13, 'string'],
    result_complete: [14, 'ExecutePlanResponse.ResultComplete'],
    execution_progress: [18, 'ExecutePlanResponse.ExecutionProgress'],
    checkpoint_command_result: [19, 'CheckpointCommandResult'],
  },
  'ExecutePlanResponse.ArrowBatch': {
    row_count: [1, 'int64'],
    data: [2, 'bytes'],
    start_offset: [3, 'int64'],
    chunk_index: [4, 'int64'],
    num_chunks_in_batch: [5, 'int64'],
  },
  'ExecutePlanResponse.ObservedMetrics': {
    name: [1, 'string'],
    values: [2, 'repeated Expression.Literal'],
  },
  'ExecutePlanResponse.ResultComplete': {},
  'ExecutePlanResponse.ExecutionProgress': {
    stages: [1, 'repeated ExecutePlanResponse.ExecutionProgress.StageInfo'],
  },
  'ExecutePlanResponse.ExecutionProgress.StageInfo': {
    num_tasks: [2, 'int64'],
    num_completed_tasks: [3, 'int64'],
  },
  ReattachExecuteRequest: {
    ...CALLER,
    operation_id: [3, 'string'],
    last_response_id: [5, 'string'],
    ...observedSession(6),
  },
  ReleaseExecuteRequest: {
    ...CALLER,
    operation_id: [3, 'string'],
    release_all: [5, 'ReleaseExecuteRequest.ReleaseAll'],
    release_until: [6, 'ReleaseExecuteRequest.ReleaseUntil'],
    ...observedSession(7),
  },
  'ReleaseExecuteRequest.ReleaseAll': {},
  'ReleaseExecuteRequest.ReleaseUntil': { response_id: [1, 'string'] },
  ReleaseExecuteResponse: {},
  InterruptRequest: {
    ...CALLER,
    interrupt_type: [4, 'enum'],
    operation_id: [6, 'string'],
    ...observedSession(7),
  },
  InterruptResponse: {},
  ReleaseSessionRequest: CALLER,
  ReleaseSessionResponse: {},

  ConfigRequest: { ...CALLER, operation: [3, 'ConfigRequest.Operation'], ...observedSession(8) },
  'ConfigRequest.Operation': { set: [1, 'ConfigRequest.Set'] },
  'ConfigRequest.Set': { pairs: [1, 'repeated KeyValue'] },
  KeyValue: { key: [1, 'string'], value: [2, 'string'] },
  ConfigResponse: {},

  AnalyzePlanRequest: {
    ...CALLER,
    explain: [5, 'AnalyzePlanRequest.Explain'],
    spark_version: [10, 'AnalyzePlanRequest.SparkVersion'],
    ...observedSession(17),
  },
  'AnalyzePlanRequest.Explain': { plan: [1, 'Plan'], explain_mode: [2, 'enum'] },
  'AnalyzePlanRequest.SparkVersion': {},
  AnalyzePlanResponse: {
    explain: [3, 'AnalyzePlanResponse.Explain'],
    spark_version: [8, 'AnalyzePlanResponse.SparkVersion'],
    server_side_session_id: [15, 'string'],
  },
  'AnalyzePlanResponse.Explain': { explain_string: [1, 'string'] },
  'AnalyzePlanResponse.SparkVersion': { version: [1, 'string'] },

  AddArtifactsRequest: {
    ...CALLER,
    batch: [3, 'AddArtifactsRequest.Batch'],
    begin_chunk: [4, 'AddArtifactsRequest.BeginChunkedArtifact'],
    chunk: [5, 'AddArtifactsRequest.ArtifactChunk'],
    ...observedSession(7),
  },
  'AddArtifactsRequest.Batch': {
    artifacts: [1, 'repeated AddArtifactsRequest.SingleChunkArtifact'],
  },
  'AddArtifactsRequest.SingleChunkArtifact': {
    name: [1, 'string'],
    data: [2, 'AddArtifactsRequest.ArtifactChunk'],
  },
  'AddArtifactsRequest.BeginChunkedArtifact': {
    name: [1, 'string'],
    total_bytes: [2, 'int64'],
    num_chunks: [3, 'int64'],
    initial_chunk: [4, 'AddArtifactsRequest.ArtifactChunk'],
  },
  'AddArtifactsRequest.ArtifactChunk': { data: [1, 'bytes'], crc: [2, 'int64'] },
  AddArtifactsResponse: { artifacts: [1, 'repeated AddArtifactsResponse.ArtifactSummary'] },
  'AddArtifactsResponse.ArtifactSummary': { is_crc_successful: [2, 'bool'] },

  FetchErrorDetailsRequest: { ...CALLER, error_id: [3, 'string'] },
  FetchErrorDetailsResponse: { errors: [2, 'repeated FetchErrorDetailsResponse.Error'] },
  'FetchErrorDetailsResponse.Error': {
    error_type_hierarchy: [1, 'repeated string'],
    message: [2, 'string'],
    spark_throwable: [5, 'FetchErrorDetailsResponse.SparkThrowable'],
  },
  'FetchErrorDetailsResponse.SparkThrowable': {
    error_class: [1, 'string'],
    message_parameters: [2, 'map'],
    sql_state: [4, 'string'],
  },
};

/** gRPC's own, in which a failed call tells more. */
export const STATUS_MESSAGES: Readonly<Record<string, Fields>> = {
  'google.rpc.Status': { details: [3, 'repeated google.protobuf.Any'] },
  'google.protobuf.Any': { type_url: [1, 'string'], value: [2, 'bytes'] },
  'google.rpc.ErrorInfo': { metadata: [3, 'map'] },
};

/** The values of enums, by the full names that Spark gives them. */
export const ENUMS = {
  'WriteOperation.SAVE_MODE_APPEND': 1,
  'WriteOperation.SAVE_MODE_ERROR_IF_EXISTS': 3,
  'SetOperation.SET_OP_TYPE_UNION': 2,
  'InterruptRequest.INTERRUPT_TYPE_OPERATION_ID': 3,
  'AnalyzePlanRequest.Explain.EXPLAIN_MODE_SIMPLE': 1,
} as const;

/** Each method's request and response. */
export const METHODS = {
  ExecutePlan: ['ExecutePlanRequest', 'ExecutePlanResponse'],
  ReattachExecute: ['ReattachExecuteRequest', 'ExecutePlanResponse'],
  ReleaseExecute: ['ReleaseExecuteRequest', 'ReleaseExecuteResponse'],
  Interrupt: ['InterruptRequest', 'InterruptResponse'],
  ReleaseSession: ['ReleaseSessionRequest', 'ReleaseSessionResponse'],
  Config: ['ConfigRequest', 'ConfigResponse'],
  AnalyzePlan: ['AnalyzePlanRequest', 'AnalyzePlanResponse'],
  AddArtifacts: ['AddArtifactsRequest', 'AddArtifactsResponse'],
  FetchErrorDetails: ['FetchErrorDetailsRequest', 'FetchErrorDetailsResponse'],
} as const;

export type Method = keyof typeof METHODS;
