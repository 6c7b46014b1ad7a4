/** The functions that Spark has and Millrace does not, under what they have in common. */
const NAMES: Readonly<Record<string, string>> = {
  'sketch and bitmap functions': `
    approx_top_k approx_top_k_accumulate approx_top_k_combine approx_top_k_estimate
    bitmap_and_agg bitmap_bit_position bitmap_bucket_number bitmap_construct_agg bitmap_count
    bitmap_or_agg count_min_sketch hll_sketch_agg hll_sketch_estimate hll_union hll_union_agg
    kll_merge_agg_bigint kll_merge_agg_double kll_merge_agg_float kll_sketch_agg_bigint
    kll_sketch_agg_double kll_sketch_agg_float kll_sketch_get_n_bigint kll_sketch_get_n_double
    kll_sketch_get_n_float kll_sketch_get_quantile_bigint kll_sketch_get_quantile_double
    kll_sketch_get_quantile_float kll_sketch_get_rank_bigint kll_sketch_get_rank_double
    kll_sketch_get_rank_float kll_sketch_merge_bigint kll_sketch_merge_double
    kll_sketch_merge_float kll_sketch_to_string_bigint kll_sketch_to_string_double
    kll_sketch_to_string_float theta_difference theta_intersection theta_intersection_agg
    theta_sketch_agg theta_sketch_estimate theta_union theta_union_agg tuple_difference_double
    tuple_difference_integer tuple_difference_theta_double tuple_difference_theta_integer
    tuple_intersection_agg_double tuple_intersection_agg_integer tuple_intersection_double
    tuple_intersection_integer tuple_intersection_theta_double tuple_intersection_theta_integer
    tuple_sketch_agg_double tuple_sketch_agg_integer tuple_sketch_estimate_double
    tuple_sketch_estimate_integer tuple_sketch_summary_double tuple_sketch_summary_integer
    tuple_sketch_theta_double tuple_sketch_theta_integer tuple_union_agg_double
    tuple_union_agg_integer tuple_union_double tuple_union_integer tuple_union_theta_double
    tuple_union_theta_integer`,
  'variant functions': `
    is_valid_variant is_variant_null parse_json schema_of_variant schema_of_variant_agg
    to_variant_object try_parse_json try_variant_array_append try_variant_get try_variant_insert
    try_variant_set variant_array_append variant_delete variant_explode variant_explode_outer
    variant_get variant_insert variant_set variant_strip_nulls`,
  'vector functions': `
    vector_avg vector_cosine_similarity vector_inner_product vector_l2_distance vector_norm
    vector_normalize vector_sum`,
  'spatial functions': `
    st_asbinary st_geogfromwkb st_geomfromwkb st_setsrid st_srid`,
  'XML functions': `
    from_xml schema_of_xml to_xml xpath xpath_boolean xpath_double xpath_float xpath_int
    xpath_long xpath_number xpath_short xpath_string`,
  'Avro and Protobuf functions': `
    from_avro from_protobuf schema_of_avro to_avro to_protobuf`,
  'functions of the TIME type, or of nanoseconds': `
    current_time localtime make_time time time_diff time_from_micros time_from_millis
    time_from_seconds time_to_micros time_to_millis time_to_seconds time_trunc timestamp_nanos
    to_time try_to_time unix_nanos`,
  'functions of calendar intervals, which mix months and days': `
    make_interval try_make_interval`,
  'functions that need the text rules of Java, or sessions of events': 'sentences session_window',
  'functions of metric views': 'measure',
  collations: `
    collate collation collations`,
  'encryption functions': `
    aes_decrypt aes_encrypt hmac try_aes_decrypt`,
  'functions about a JVM or a Spark installation': `
    current_catalog current_database current_path current_schema current_user
    input_file_block_length input_file_block_start java_method
    python_worker_logs reflect session_user sql_keywords try_reflect user version`,
};

/** For each refused function, its kind. */
export const REFUSED: ReadonlyMap<string, string> = new Map(
  Object.entries(NAMES).flatMap(([kind, names]) =>
    names
      .trim()
      .split(/\s+/)
      .map((name) => [name, kind] as const),
  ),
);
